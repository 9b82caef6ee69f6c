<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.midpath</groupId>
    <artifactId>midpath-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>midpath-native-bridge</artifactId>
  <description>Optional: the dense kernels on a native BLAS, through netlib or jblas.</description>

  <dependencies>
    <dependency>
      <groupId>dev.midpath</groupId>
      <artifactId>midpath-linalg</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.ludovic.netlib</groupId>
      <artifactId>blas</artifactId>
      <version>3.2.0</version>
    </dependency>
    <!-- For OpenBLAS's thread controls, which are no part of BLAS. -->
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.17.0</version>
    </dependency>
    <dependency>
      <groupId>org.jblas</groupId>
      <artifactId>jblas</artifactId>
      <version>1.2.5</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <!-- The contract test is compiled from linalg's sources. A test jar would not do: a
                 build that skips the tests makes none, and then fails to resolve it. -->
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../linalg/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>dev/midpath/bridge/*.java</include>
                <include>**/dense/DenseKernelsContract.java</include>
                <include>**/dense/Block.java</include>
                <include>**/dense/ChildJvm.java</include>
              </testIncludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.midpath.bridge</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
