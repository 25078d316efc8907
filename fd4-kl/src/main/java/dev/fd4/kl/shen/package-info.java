/**
 * The Shen port: it boots a kernel on KLambda, and puts Java code in the place of its hottest
 * functions.
 */
package dev.fd4.kl.shen;
