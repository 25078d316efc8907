/** The entry point to simPL, a small typed language of integers, booleans and functions. */
package dev.fd4.simpl;
