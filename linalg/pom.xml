<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.midpath</groupId>
    <artifactId>midpath-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>midpath-linalg</artifactId>
  <description>Dense kernels, sparse matrices, orderings and factorisations.</description>

  <build>
    <resources>
      <resource>
        <directory>../hardware-profiles</directory>
        <targetPath>dev/midpath/linalg/profile</targetPath>
        <includes>
          <include>*.profile</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
