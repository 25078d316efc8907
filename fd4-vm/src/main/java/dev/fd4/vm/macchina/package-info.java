/**
 * The Macchina, the stack machine of the lecture notes: its compiler, its rules, and its {@code
 * .bc} files.
 */
package dev.fd4.vm.macchina;
