-- The VST3 loads on a track in Ardour, sounds while the transport rolls, and is saved.
-- luacheck: read globals ARDOUR AudioEngine create_session close_session sleep
local folder = os.getenv("HOME") .. "/song"

AudioEngine:set_backend("None (Dummy)", "", "")
local session = assert(create_session(folder, "song", 48000), "there is no session")
local last, normal = ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal
local track = session:new_audio_track(2, 2, nil, 1, "", last, normal, true):front()
local plugin = ARDOUR.LuaAPI.new_plugin(session, "Endop", ARDOUR.PluginType.VST3, "")
assert(not plugin:isnil(), "Ardour has not found the plugin")
track:add_processor_by_index(plugin, 0, nil, true)

local function peak_db()
  return session:master_out():peak_meter():meter_level(0, ARDOUR.MeterType.MeterMaxPeak)
end

sleep(1)
assert(peak_db() < -90, "it sounds while the transport is stopped")
session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
sleep(3)
assert(peak_db() > -40, "it is silent while the transport rolls")
session:save_state("", false, false, false, false, false)
close_session()
io.open(folder .. "/passed", "w"):close()
