<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fd4</groupId>
    <artifactId>fd4-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>fd4-vm</artifactId>
  <name>fd4 virtual machines</name>
  <description>The Fd4 entry point, the Macchina, the register machine and the JVM bytecode back end</description>

  <dependencies>
    <dependency>
      <groupId>dev.fd4</groupId>
      <artifactId>fd4-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-util</artifactId>
    </dependency>
  </dependencies>
</project>
