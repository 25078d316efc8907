/** The trees that the generators build, their types, and the ways to shrink them. */
package dev.fd4.testkit.tree;
