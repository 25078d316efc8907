/**
 * Term, the one representation that every language compiles to and every back end runs, with its
 * symbols and primitives.
 */
package dev.fd4.core.term;
