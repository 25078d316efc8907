/**
 * Measures the test kit by planting faults in the optimizer, the register machine and the
 * translator.
 */
package dev.fd4.bench.mutants;
