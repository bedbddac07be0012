/** One sub-package for each outside tool that Luminova works with. Internal: they may change in any release. */
package io.luminova.integration;
