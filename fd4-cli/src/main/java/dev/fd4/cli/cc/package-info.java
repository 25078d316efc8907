/** Compiling FD4 to C, by closure conversion and hoisting. */
package dev.fd4.cli.cc;
