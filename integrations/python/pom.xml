<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.midpath</groupId>
    <artifactId>midpath-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>midpath-python</artifactId>
  <packaging>pom</packaging>
  <description>The Python package, as a wheel that holds the command.</description>

  <properties>
    <!-- The interpreter whose pip builds the wheel. -->
    <midpath.python>python3</midpath.python>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.midpath</groupId>
      <artifactId>midpath-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${midpath.python}</executable>
              <commandlineArgs>-m pip wheel --quiet --no-deps --wheel-dir target .</commandlineArgs>
              <environmentVariables>
                <!-- Tells hatch_build.py not to run Maven again. -->
                <MIDPATH_JARS_BUILT>true</MIDPATH_JARS_BUILT>
              </environmentVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
