<opsa-mef>
  <define-fault-tree name="laws">
    <define-gate name="no_flow">
      <label>No water flows</label>
      <or>
        <and><basic-event name="valve"/><basic-event name="seal"/></and>
        <and><basic-event name="pump_a"/><basic-event name="pump_b"/></and>
        <atleast min="2">
          <basic-event name="valve"/><basic-event name="relay"/><basic-event name="alarm"/>
        </atleast>
      </or>
    </define-gate>
    <define-parameter name="rate"><mul><float value="2"/><float value="1.5e-6"/></mul></define-parameter>
    <define-basic-event name="valve">
      <label>The valve sticks</label>
      <exponential><parameter name="rate"/><system-mission-time/></exponential>
    </define-basic-event>
    <define-basic-event name="seal">
      <Weibull><float value="5e4"/><float value="1.5"/><float value="0"/><system-mission-time/></Weibull>
    </define-basic-event>
    <define-basic-event name="relay">
      <periodic-test><float value="1e-5"/><float value="700"/><float value="100"/><system-mission-time/></periodic-test>
    </define-basic-event>
    <define-basic-event name="alarm">
      <lognormal-deviate><float value="0.004"/><float value="3"/><float value="0.95"/></lognormal-deviate>
    </define-basic-event>
    <define-CCF-group name="pumps" model="beta-factor">
      <members><basic-event name="pump_a"/><basic-event name="pump_b"/></members>
      <distribution><float value="0.02"/></distribution>
      <factor level="2"><float value="0.1"/></factor>
    </define-CCF-group>
  </define-fault-tree>
</opsa-mef>
