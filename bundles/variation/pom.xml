<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.inflow</groupId>
    <artifactId>inflow-bundles</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>inflow-variation</artifactId>
  <description>Ranges of keys, a deck's uncertain inputs, and the spread that they give</description>

  <dependencies>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-deck</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-materials</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
