<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.inflow</groupId>
    <artifactId>inflow-bundles</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>inflow-export-json</artifactId>
  <description>The summary of a result as JSON</description>

  <dependencies>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
