/**
 * Type checking of the shared syntax tree by Algorithm W, with its error messages and its
 * explanations.
 */
package dev.fd4.core.inference;
