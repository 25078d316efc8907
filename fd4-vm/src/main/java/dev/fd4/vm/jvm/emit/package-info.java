/** The generation of JVM bytecode from a plan. This is the only package that uses ASM. */
package dev.fd4.vm.jvm.emit;
