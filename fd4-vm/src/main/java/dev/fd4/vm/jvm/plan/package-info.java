/**
 * What a translation to JVM bytecode takes for granted: which values are integers, which registers
 * are live, and which functions share a method.
 */
package dev.fd4.vm.jvm.plan;
