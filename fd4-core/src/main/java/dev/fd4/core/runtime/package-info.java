/**
 * What stands behind a run and is not exported: the thread that it is on, its captured output and
 * the search for providers.
 */
package dev.fd4.core.runtime;
