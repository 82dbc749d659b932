<?xml version="1.0"?>
<!-- An invented plant. After an upset, feedwater cools the core; if that fails, injection can. -->
<opsa-mef>
  <define-initiating-event name="Trip" event-tree="AfterTrip"><float value="1.5"/></define-initiating-event>
  <define-initiating-event name="Storm" event-tree="AfterStorm"><float value="0.03"/></define-initiating-event>

  <define-event-tree name="AfterTrip">
    <initial-state><sequence name="Respond"/></initial-state>
    <define-sequence name="Respond"><event-tree name="Cooling"/></define-sequence>
  </define-event-tree>
  <define-event-tree name="AfterStorm">
    <initial-state>
      <set-house-event name="GridDown"><constant value="true"/></set-house-event>
      <sequence name="RespondInStorm"/>
    </initial-state>
    <define-sequence name="RespondInStorm"><event-tree name="Cooling"/></define-sequence>
  </define-event-tree>

  <define-event-tree name="Cooling">
    <define-functional-event name="Feedwater"/>
    <define-functional-event name="Injection"/>
    <define-sequence name="Safe"/>
    <define-sequence name="Outage"/>
    <define-sequence name="Damage"/>
    <initial-state>
      <fork functional-event="Feedwater">
        <path state="works">
          <collect-formula><not><gate name="NoFeedwater"/></not></collect-formula>
          <sequence name="Safe"/>
        </path>
        <path state="fails">
          <collect-formula><gate name="NoFeedwater"/></collect-formula>
          <fork functional-event="Injection">
            <path state="works">
              <collect-formula><not><gate name="NoInjection"/></not></collect-formula>
              <sequence name="Outage"/>
            </path>
            <path state="fails">
              <collect-formula><gate name="NoInjection"/></collect-formula>
              <sequence name="Damage"/>
            </path>
          </fork>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>

  <define-fault-tree name="Systems">
    <define-gate name="NoFeedwater">
      <or>
        <event name="Tank"/>
        <and>
          <or><event name="FeedPumpA"/><gate name="NoBusA"/></or>
          <or><event name="FeedPumpB"/><gate name="NoBusB"/></or>
        </and>
      </or>
    </define-gate>
    <define-gate name="NoInjection">
      <or>
        <event name="Operator"/>
        <event name="ReliefValve"/>
        <and>
          <or><event name="InjectionPumpA"/><gate name="NoBusA"/></or>
          <or><event name="InjectionPumpB"/><gate name="NoBusB"/></or>
        </and>
      </or>
    </define-gate>
    <define-gate name="NoBusA"><and><gate name="NoGrid"/><event name="DieselA"/></and></define-gate>
    <define-gate name="NoBusB"><and><gate name="NoGrid"/><event name="DieselB"/></and></define-gate>
    <define-gate name="NoGrid"><or><house-event name="GridDown"/><event name="OffsitePower"/></or></define-gate>
    <define-house-event name="GridDown"/>
  </define-fault-tree>

  <model-data>
    <define-basic-event name="OffsitePower"><label>Offsite power is lost during the mission</label><float value="0.002"/></define-basic-event>
    <define-basic-event name="DieselA"><label>Diesel A fails to start or run</label><float value="0.03"/></define-basic-event>
    <define-basic-event name="DieselB"><label>Diesel B fails to start or run</label><float value="0.03"/></define-basic-event>
    <define-basic-event name="FeedPumpA"><label>Feed pump A fails</label><float value="0.01"/></define-basic-event>
    <define-basic-event name="FeedPumpB"><label>Feed pump B fails</label><float value="0.01"/></define-basic-event>
    <define-basic-event name="Tank"><label>The water tank is empty</label><float value="1e-05"/></define-basic-event>
    <define-basic-event name="ReliefValve"><label>The relief valve stays shut</label><float value="0.004"/></define-basic-event>
    <define-basic-event name="InjectionPumpA"><label>Injection pump A fails</label><float value="0.02"/></define-basic-event>
    <define-basic-event name="InjectionPumpB"><label>Injection pump B fails</label><float value="0.02"/></define-basic-event>
    <define-basic-event name="Operator"><label>The operator does not start injection</label><float value="0.01"/></define-basic-event>
  </model-data>
</opsa-mef>
