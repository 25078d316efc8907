/** Calls from KLambda to the Java classes that a host has allowed, and the copying of messages. */
package dev.fd4.kl.interop;
