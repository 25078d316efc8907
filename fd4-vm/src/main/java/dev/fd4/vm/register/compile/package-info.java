/**
 * The compiler from optimized Term to register code. It knows the instructions, but not the machine
 * that runs them.
 */
package dev.fd4.vm.register.compile;
