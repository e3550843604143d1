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
  <artifactId>frost-dispatch</artifactId>
  <description>An example: generators meet a demand at the least cost.</description>

  <properties>
    <not.library>true</not.library>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.frost</groupId>
      <artifactId>frost-simulator</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>dispatch</finalName>
  </build>
</project>
