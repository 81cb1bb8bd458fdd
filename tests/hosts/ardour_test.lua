-- The VST3 loads on a track in Ardour, sounds while the transport rolls, and is saved. Then instances are added,
-- automated, bounced and removed.
-- luacheck: read globals ARDOUR AudioEngine Evoral Temporal create_session close_session sleep
local folder = os.getenv("HOME") .. "/song"
local RATE_HZ, ROUNDS, FIRST_SLOT = 48000, 200, 5

AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(create_session(folder, "song", RATE_HZ), "there is no session")
local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
-- The track is a reference into the list, which must therefore outlive it.
local tracks = session:new_audio_track(2, 2, nil, 1, "", last, normal, true)
local track = tracks:front()

local function wait_for(what, condition)
  local deadline = os.time() + 60
  while not condition() do
    assert(os.time() < deadline, "never happened: " .. what)
    sleep(0.01)
  end
end

local function add_plugin()
  local plugin = ARDOUR.LuaAPI.new_plugin(session, "Endop", ARDOUR.PluginType.VST3, "")
  assert(not plugin:isnil(), "Ardour has not found the plugin")
  track:add_processor_by_index(plugin, 0, nil, true)
  return plugin
end

local function peak_db()
  return session:master_out():peak_meter():meter_level(0, ARDOUR.MeterType.MeterMaxPeak)
end

local function automate(plugin)
  local curve = ARDOUR.LuaAPI.plugin_automation(plugin, FIRST_SLOT)
  curve:add(Temporal.timepos_t(0), 0.9, false, true)
  curve:add(Temporal.timepos_t(RATE_HZ), 0.2, false, true)
  local control = plugin:to_automatable():automation_control(Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, FIRST_SLOT), false)
  control:set_automation_state(ARDOUR.AutoState.Play)
end

local function bounce(plugin)
  local region = track:bounce_range(0, RATE_HZ, ARDOUR.InterThreadInfo(), plugin, true, "bounce")
  local memory = ARDOUR.DSP.DspShm(RATE_HZ)
  assert(region:to_audioregion():to_readable():read(memory:to_float(0), 0, RATE_HZ, 0) == RATE_HZ, "the bounce is short")
  return memory:to_float(0):get_table(RATE_HZ)
end

local kept = add_plugin()
local started = AudioEngine:processed_samples()
wait_for("a second of standing still", function() return AudioEngine:processed_samples() > started + RATE_HZ end)
assert(peak_db() < -90, "it sounds while the transport is stopped")
session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
wait_for("sound while the transport rolls", function() return peak_db() > -40 end)
session:request_stop(false, false, ARDOUR.TransportRequestSource.TRS_UI)
wait_for("the stop", function() return session:transport_stopped() end)
session:save_state("", false, false, false, false, false)
track:remove_processor(kept, nil, true)

for round = 1, ROUNDS do
  local plugin = add_plugin()
  automate(plugin)
  local first, second, peak = bounce(plugin), bounce(plugin), 0
  for index = 1, RATE_HZ do
    assert(first[index] == second[index], ("round %d: the bounces differ at sample %d"):format(round, index))
    peak = math.max(peak, first[index])
  end
  assert(peak > 0.01, "the bounce is silent")
  track:remove_processor(plugin, nil, true)
  collectgarbage()
end
close_session()
io.open(folder .. "/passed", "w"):close()
