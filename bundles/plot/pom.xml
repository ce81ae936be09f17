<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.inflow</groupId>
    <artifactId>inflow-bundles</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>inflow-plot</artifactId>
  <description>Console commands that draw: plot and overlay</description>
  <dependencies>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-shell</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-export-figures</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-tables</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
