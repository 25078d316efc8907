/**
 * The simPL virtual machine: a stack machine with flat closures and residual arguments, its
 * compiler and its {@code .svm} files.
 */
package dev.fd4.simpl.svml;
