<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.midpath</groupId>
    <artifactId>midpath-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>midpath-ojalgo</artifactId>
  <description>Solves ojAlgo's linear and mixed-integer models on Midpath.</description>

  <dependencies>
    <dependency>
      <groupId>dev.midpath</groupId>
      <artifactId>midpath-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>${ojalgo.version}</version>
    </dependency>
  </dependencies>
</project>
