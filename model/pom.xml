<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.frost</groupId>
    <artifactId>frost-parent</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>frost-model</artifactId>
  <description>Model families, the model file, inference and prediction.</description>

  <dependencies>
    <dependency>
      <groupId>io.frost</groupId>
      <artifactId>frost-data</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.1</version>
    </dependency>
  </dependencies>
</project>
