/** Long runs of the checker over all the back ends and their unusual settings. */
package dev.fd4.testkit.campaign;
