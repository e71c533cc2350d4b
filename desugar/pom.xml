<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-desugar</artifactId>
  <description>A step of the build that turns lambdas and records' methods into plain bytecode</description>
  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.9.1</version>
    </dependency>
  </dependencies>
</project>
