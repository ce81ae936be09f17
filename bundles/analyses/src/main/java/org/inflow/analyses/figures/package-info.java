/** The plots of the built-in analyses' tables. */
package org.inflow.analyses.figures;
