<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-tcl</artifactId>
  <description>The Tcl language, and the table of commands that SDC and scripts share</description>
  <dependencies>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-base</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
