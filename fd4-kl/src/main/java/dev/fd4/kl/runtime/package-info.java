/** The primitives of KLambda, and the state that they reach: global values, streams and files. */
package dev.fd4.kl.runtime;
