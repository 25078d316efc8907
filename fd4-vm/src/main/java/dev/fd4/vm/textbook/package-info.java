/**
 * The Macchina as its textbook has it: a stack machine with states ⟨c | e | s⟩, its compiler and
 * its {@code .bc} files.
 */
package dev.fd4.vm.textbook;
