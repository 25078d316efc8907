/**
 * A typed language as a whole: it joins a parser to the shared checker and lowering, and splits a
 * source into declarations.
 */
package dev.fd4.core.typed;
