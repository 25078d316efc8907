/** Benchmarks, each timed beside a peer in the same run. They are not published. */
package dev.fd4.bench;
