/**
 * Tools for passes over terms and syntax trees: traversals, environments, and room to recurse
 * whatever the caller's stack.
 */
package dev.fd4.core.walk;
