/** The KLambda front end: its reader, its special forms, and their lowering to Term. */
package dev.fd4.kl.lang;
