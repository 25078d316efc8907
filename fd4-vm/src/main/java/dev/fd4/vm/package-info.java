/**
 * The three back ends that run register code. They differ only in when they translate it to JVM
 * bytecode: never, at once, or when it is hot.
 */
package dev.fd4.vm;
