/** The entry point to λ-bool, the typed lambda calculus with booleans and naturals. */
package dev.fd4.secd;
