/**
 * What holds a back end to the reference: generated programs, the checker that compares their runs,
 * and the contract test.
 */
package dev.fd4.testkit;
