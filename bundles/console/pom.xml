<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.inflow</groupId>
    <artifactId>inflow-bundles</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>inflow-console</artifactId>
  <description>Line editing, completion and history, and Gogo's text and loop commands</description>

  <dependencies>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-shell</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.gogo.jline</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
