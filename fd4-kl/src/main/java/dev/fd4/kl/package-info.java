/**
 * KLambda and Shen for Java programs: engines, what is granted to them, and mailboxes between them.
 */
package dev.fd4.kl;
