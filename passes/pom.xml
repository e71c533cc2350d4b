<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-passes</artifactId>
  <description>Inference, word-level and logic optimisation</description>
  <dependencies>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-rtl-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-logic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
      <version>1.5.2</version>
    </dependency>
  </dependencies>
</project>
