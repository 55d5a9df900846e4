// Turns every reading into Celsius, and raises one alert each time the cargo gets too warm.

function init(initContext) {
  initContext.addBranch('alerts');
  initContext.addClientConnectionState('tooWarm', false);
}

function transform(publish, context) {
  const { temperature, unit } = publish.payload;
  const celsius = unit === 'F' ? Math.round(((temperature - 32) * 50) / 9) / 10 : temperature;
  publish.payload = { temperature: celsius, unit: 'C' };

  const wasTooWarm = context.clientConnectionStates.tooWarm;
  const isTooWarm = celsius > context.arguments.limit;
  if (isTooWarm && !wasTooWarm.get()) {
    context.branches.alerts.addPublish({
      topic: 'alerts/cargo',
      payload: { vehicle: context.clientId, text: `The cargo is at ${celsius} °C.` },
    });
  }
  wasTooWarm.set(isTooWarm);
  return publish;
}
