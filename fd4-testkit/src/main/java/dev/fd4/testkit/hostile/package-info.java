/** Programs and operands that attack the limits, and the gauges that show whether those held. */
package dev.fd4.testkit.hostile;
