/** Runs kept on disk so that they survive a crash and can be resumed. The format is in docs/workstation.md. */
@org.osgi.annotation.bundle.Export
package org.inflow.store;
