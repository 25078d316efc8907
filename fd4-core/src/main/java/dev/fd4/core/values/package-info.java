/**
 * The run-time values that all back ends share: numbers, strings, pairs and vectors, with their
 * equality and their notation.
 */
package dev.fd4.core.values;
