/**
 * Unification on graphs of nodes that are solved in place. Type inference and the exported unifier
 * both use it.
 */
package dev.fd4.core.unification;
