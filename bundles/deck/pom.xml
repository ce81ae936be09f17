<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.inflow</groupId>
    <artifactId>inflow-bundles</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>inflow-deck</artifactId>
  <description>Decks and profile files: text to plans and back</description>

  <dependencies>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-tables</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.inflow</groupId>
      <artifactId>inflow-materials</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
