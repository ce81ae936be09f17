/** From what the user wrote, a {@link org.inflow.api.plan.Deck}, to what is solved, a {@link org.inflow.api.plan.Plan}. */
@org.osgi.annotation.bundle.Export
@org.osgi.annotation.versioning.Version("1.3.0")
package org.inflow.api.plan;
