<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.frost</groupId>
    <artifactId>frost-parent</artifactId>
    <version>0.4.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>frost-bearings</artifactId>
  <description>An example: sensors locate a source from their own bearings.</description>

  <properties>
    <not.library>true</not.library>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.frost</groupId>
      <artifactId>frost-simulator</artifactId>
    </dependency>
    <!-- The test runs the packaged command, so that must be built first. -->
    <dependency>
      <groupId>io.frost</groupId>
      <artifactId>frost-cli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>bearings</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
