/** The diode as a circuit sees it: terminals, small-signal values and an oscillator's figures. Not part of the API. */
@org.osgi.annotation.bundle.Export
package org.inflow.device.terminals;
