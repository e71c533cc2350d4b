<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-rtl-ir</artifactId>
  <description>The word-level netlist and its text form</description>
  <dependencies>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-base</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.15.0</version>
    </dependency>
  </dependencies>
</project>
