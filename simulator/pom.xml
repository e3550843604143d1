<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.frost</groupId>
    <artifactId>frost-parent</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>frost-simulator</artifactId>
  <description>Both state machines in one process, on a virtual clock and a seeded faulty network.</description>

  <dependencies>
    <dependency>
      <groupId>io.frost</groupId>
      <artifactId>frost-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>io.frost</groupId>
      <artifactId>frost-coordinator</artifactId>
    </dependency>
  </dependencies>
</project>
