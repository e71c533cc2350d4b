<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-flow</artifactId>
  <description>The order of passes, and the hierarchy that they work on</description>
  <dependencies>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-frontend</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-gate-opt</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-equiv</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-netlist-writers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-sdc</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
