/**
 * The instructions of the register machine, the functions that are made of them, and their listing.
 */
package dev.fd4.vm.register.code;
